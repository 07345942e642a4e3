// SPDX-License-Identifier: GPL-2.0-only
/* Whatever a user or a display says, a name is one harmless part of a path. */
#include "kselftest_harness.h"
#include "admin/names.h"

#define PLAIN	"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_"

TEST(serial_numbers_are_escaped)
{
	static const char *const cases[][2] = {
		{ "AB-12_3.4", "AB-12_3.4" },
		{ ".", "\\x2e" },
		{ "..", "\\x2e." },
		{ "../../etc", "\\x2e.\\x2f..\\x2fetc" },
		{ "/a", "\\x2fa" },
		{ "-rf", "\\x2drf" },
		{ "a\nRUN=b c", "a\\x0aRUN\\x3db\\x20c" },
		{ "a\\x2f", "a\\x5cx2f" },
		{ "\xff$%", "\\xff\\x24\\x25" },
	};
	char name[NAME_MAX + 1];

	for (size_t i = 0; i < sizeof(cases) / sizeof(*cases); i++) {
		ASSERT_TRUE(sicp_names_escape(cases[i][0], name));
		EXPECT_STREQ(cases[i][1], name);
	}
	EXPECT_FALSE(sicp_names_escape("", name));
}

TEST(no_two_bytes_make_a_path)
{
	char name[NAME_MAX + 1];

	for (int i = 0x100; i <= 0xffff; i++) {
		ASSERT_TRUE(sicp_names_escape((char []){ (char)(i >> 8), (char)i, '\0' }, name));
		ASSERT_EQ(strlen(name), strspn(name, PLAIN "\\.-"));
		ASSERT_EQ(0U, strspn(name, ".-"));
	}
}

TEST(long_serial_number_is_refused_and_not_cut)
{
	char text[NAME_MAX + 2] = "", name[NAME_MAX + 1];

	memset(text, 'a', NAME_MAX);
	ASSERT_TRUE(sicp_names_escape(text, name));
	EXPECT_STREQ(text, name);
	text[NAME_MAX - 3] = '/';
	EXPECT_FALSE(sicp_names_escape(text, name));
	memset(text, 'a', NAME_MAX + 1);
	EXPECT_FALSE(sicp_names_escape(text, name));
}

TEST(given_name_cannot_pass_for_another_kind)
{
	static const char *const bad[] = {
		"", ".", "..", "a/b", "a b", "a\nb", "a=b", "a,b", "a@b", "wall.1", "7", "1-4",
		"-a", "all", "ALL", "by-name", "b\xc3\xbcro", "a2345678901234567890123456789012",
	};
	char name[SICP_NAME_SIZE];
	struct sicp_why why;

	for (size_t i = 0; i < sizeof(bad) / sizeof(*bad); i++) {
		EXPECT_EQ(-EINVAL, sicp_name_parse(bad[i], name, &why))
			TH_LOG("%s", bad[i]);
		EXPECT_STREQ("", name);
		EXPECT_NE(NULL, strstr(why.text, "cannot be a name: "));
		EXPECT_EQ(NULL, strchr(why.text, '\n'));
	}
	ASSERT_EQ(0, sicp_name_parse("2nd-Floor_A", name, &why));
	EXPECT_STREQ("2nd-floor_a", name);
}

TEST(lan_port_is_named_after_its_address)
{
	static const char *const cases[][4] = {
		{ "TCP://Foyer.Example", "tcp://foyer.example:5000", "tcp-foyer-example",
		  "tcp-foyer.example:5000" },
		{ "tcp://192.0.2.7:4001/", "tcp://192.0.2.7:4001", "tcp-192-0-2-7-4001",
		  "tcp-192.0.2.7:4001" },
		{ "tcp://[2001:DB8::1]", "tcp://[2001:db8::1]:5000", "tcp-2001-db8-1",
		  "tcp-[2001:db8::1]:5000" },
	};
	struct sicp_place place;
	struct sicp_why why;

	for (size_t i = 0; i < sizeof(cases) / sizeof(*cases); i++) {
		ASSERT_EQ(0, sicp_place_find(cases[i][0], &place, &why));
		EXPECT_STREQ(cases[i][1], place.device);
		EXPECT_STREQ(cases[i][2], place.name);
		EXPECT_STREQ(cases[i][3], place.path);
	}
	EXPECT_EQ(-EINVAL, sicp_place_find("tcp://a/../../b", &place, &why));
}

TEST(long_addresses_keep_names_of_their_own)
{
	struct sicp_place a, b;
	char name[SICP_NAME_SIZE];
	struct sicp_why why;

	ASSERT_EQ(0, sicp_place_find("tcp://display.second-floor.east-wing.example:1", &a, &why));
	ASSERT_EQ(0, sicp_place_find("tcp://display.second-floor.east-wing.example:2", &b, &why));
	EXPECT_STRNE(a.name, b.name);
	EXPECT_EQ(0, sicp_name_parse(a.name, name, &why));
}

TEST(message_is_printable_utf8)
{
	static const char *const cases[][2] = {
		{ "\u00fc\u0800\ud7ff\U00010000\U0010ffff", "\u00fc\u0800\ud7ff\U00010000\U0010ffff" },
		{ "\n\x1b\x7f\xc2\x9b", "?????" },
		{ "\xc0\xaf\xe0\x9f\xbf\xf0\x8f\xbf\xbf", "?????????" },
		{ "\xed\xa0\x80\xf4\x90\x80\x80\xe2\x82", "?????????" },
	};
	struct sicp_why why;

	for (size_t i = 0; i < sizeof(cases) / sizeof(*cases); i++) {
		sicp_because(&why, 0, "%s", cases[i][0]);
		EXPECT_STREQ(cases[i][1], why.text);
	}
}

TEST_HARNESS_MAIN
