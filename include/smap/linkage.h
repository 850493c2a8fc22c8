/* smap: gives the declarations in the other headers C linkage, and exports them. */
#ifndef SMAP_LINKAGE_H
#define SMAP_LINKAGE_H

#ifdef __GNUC__
#define SMAP_BEGIN_EXPORTS _Pragma("GCC visibility push(default)")
#define SMAP_END_EXPORTS _Pragma("GCC visibility pop")
#else
#define SMAP_BEGIN_EXPORTS
#define SMAP_END_EXPORTS
#endif

#ifdef __cplusplus
#define SMAP_BEGIN_DECLARATIONS SMAP_BEGIN_EXPORTS extern "C" {
#define SMAP_END_DECLARATIONS                                                                      \
    }                                                                                              \
    SMAP_END_EXPORTS
#else
#define SMAP_BEGIN_DECLARATIONS SMAP_BEGIN_EXPORTS
#define SMAP_END_DECLARATIONS SMAP_END_EXPORTS
#endif

#endif
