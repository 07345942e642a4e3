// SPDX-License-Identifier: GPL-2.0-only
/* Documentation/ABI has every file that the module makes, and no other. */
#include <fnmatch.h>
#include <glob.h>
#include <sys/stat.h>

#include "test.h"

#define WHAT		"What:\t\t"
#define PATTERNS_MAX	64

/* The documented paths, with a * for each <placeholder> */
static char *patterns[PATTERNS_MAX];
static size_t pattern_count;

static void add_pattern(const char *what)
{
	char *pattern = calloc(1, strlen(what));

	must(pattern && pattern_count < PATTERNS_MAX);
	patterns[pattern_count++] = pattern;
	for (; *what != '\n'; what++) {
		*pattern++ = *what == '<' ? '*' : *what;
		if (*what == '<')
			what = strchr(what, '>');
	}
}

static void read_patterns(void)
{
	char line[256];
	glob_t pages;

	must(!glob("Documentation/ABI/*", 0, NULL, &pages));
	for (size_t i = 0; i < pages.gl_pathc; i++) {
		FILE *page = fopen(pages.gl_pathv[i], "r");

		must(page);
		while (fgets(line, sizeof(line), page))
			if (!strncmp(line, WHAT, strlen(WHAT)))
				add_pattern(line + strlen(WHAT));
		fclose(page);
	}
	globfree(&pages);
}

static bool is_documented(const char *path)
{
	for (size_t i = 0; i < pattern_count; i++)
		if (!fnmatch(patterns[i], path, FNM_PATHNAME))
			return true;
	return false;
}

static bool is_ours(const char *path)
{
	/* What the driver core adds, and the input core, which documents its own */
	static const char *const others[] = {
		"*/dev", "*/uevent", "*[0-9]/power/*", "*/subsystem/*", "*/device/*",
		"*/input[0-9]*/*", "*/sicp*/sicp*.*/*",
	};
	struct stat status;

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		if (!fnmatch(others[i], path + strlen("/sys/class/"), 0))
			return false;
	return !lstat(path, &status) && S_ISREG(status.st_mode);
}

TEST(files_and_documentation_agree)
{
	struct port viewsonic, philips;
	glob_t found;

	read_patterns();
	port_start(&philips, PTY, "philips", "philips");
	port_open(&viewsonic, PTY);
	port_attach(&viewsonic, "viewsonic");
	ASSERT_EQ(0, port_add(&viewsonic, 1, "viewsonic-lfd", SICP_FEATURE_BACKLIGHT));

	ASSERT_EQ(0, glob("/sys/{class/sicp/*/{*,*/*},class/backlight/sicp*/*,module/sicp/par*/*}",
			  GLOB_BRACE, NULL, &found));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *path = found.gl_pathv[i];

		EXPECT_TRUE(!is_ours(path) || is_documented(path))
			TH_LOG("%s is not documented", path);
	}
	globfree(&found);

	for (size_t i = 0; i < pattern_count; i++) {
		EXPECT_EQ(0, glob(patterns[i], 0, NULL, &found))
			TH_LOG("%s does not exist", patterns[i]);
		globfree(&found);
	}
}
