#include "formats/copy.h"

bool copy_stream(FILE *from, FILE *to) {
    char block[1 << 16];
    rewind(from);
    for (size_t size = 0; (size = fread(block, 1, sizeof block, from)) > 0;)
        if (fwrite(block, 1, size, to) != size)
            return false;
    return !ferror(from) && fflush(to) == 0;
}
