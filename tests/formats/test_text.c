#include "formats/text.h"
#include "suites.h"

static void every_character_survives_encoding(void) {
    size_t lost = 0;
    for (uint32_t character = 1; character <= 0x10FFFF; character++) {
        char bytes[UTF8_MAX_LENGTH + 1] = "";
        uint32_t decoded = 0;
        size_t length = utf8_encode(character, bytes);
        lost += utf8_decode(bytes, &decoded) != length || decoded != character;
    }
    const size_t surrogates = 2048;
    CU_ASSERT_EQUAL(lost, surrogates);
}

static void ill_formed_text_is_recognised(void) {
    CU_ASSERT(is_utf8("") && is_utf8("Straße 道 🚲"));
    CU_ASSERT_FALSE(is_utf8("a\x80"));            /* a continuation alone */
    CU_ASSERT_FALSE(is_utf8("\xE9\x81"));         /* cut off */
    CU_ASSERT_FALSE(is_utf8("\xC0\xAF"));         /* longer than it need be */
    CU_ASSERT_FALSE(is_utf8("\xED\xA0\x80"));     /* a surrogate */
    CU_ASSERT_FALSE(is_utf8("\xF4\x90\x80\x80")); /* beyond the last character */
    CU_ASSERT_FALSE(is_utf8("\xFF\x80\x80\x80"));
}

void register_text(void) {
    add_suite("text");
    ADD_TEST(every_character_survives_encoding);
    ADD_TEST(ill_formed_text_is_recognised);
}
