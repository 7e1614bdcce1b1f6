
#if defined(__GNUC__)
#define ABAK_MUST_USE __attribute__((warn_unused_result))
#else
#define ABAK_MUST_USE
#endif
