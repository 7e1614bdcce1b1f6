# `make example-<name>` builds and runs examples/<name>.c.

.PHONY: demo
demo: example-mersenne

example-%: $(BUILD)/examples/% FORCE
	@$<

.PRECIOUS: $(BUILD)/examples/%
$(BUILD)/examples/%: examples/%.c $(STATIC_LIBRARY)
	@mkdir -p $(@D)
	$(CC) -std=c99 $(CFLAGS) $(WARNINGS) -Iinclude $^ $(SYSTEM_LIBRARIES) -o $@
