// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl matrix-orbital: its port, and what the two programs send in their other settings.
 *
 * Guest: gconv fast-only
 */
#include <fcntl.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "kselftest_harness.h"
#include "lib/ks_rig.h"
#include "lib/lcdctl.h"

#define PORT	"/tmp/port"
#define SOCKET	"/tmp/notify"

/* Each time as a new program would, and then wait for the glass. */
#define SEND(literal) ({						\
	ASSERT_LT(0, file_write(PORT, literal, sizeof(literal) - 1));	\
	sleep_ms(300);							\
})

FIXTURE(orbital) {
};

FIXTURE_SETUP(orbital)
{
}

FIXTURE_TEARDOWN(orbital)
{
	EXPECT_STREQ("", board_reset());
}

TEST_F(orbital, makes_a_port_and_removes_it)
{
	struct sockaddr_un address = { AF_UNIX, SOCKET };
	int notices = socket(AF_UNIX, SOCK_DGRAM, 0);
	char notice[16] = "";
	pid_t child;

	ASSERT_LE(0, ks_start(&(struct ks_model){}));
	ASSERT_EQ(0, shell("echo mine >" PORT "; chmod 660 " KS_NODE "; chgrp 44 " KS_NODE));
	EXPECT_HOLDS("File exists", lcdctl(1, "matrix-orbital " PORT));
	EXPECT_STREQ("mine", file_text(PORT));

	/* As a killed run leaves it. */
	ASSERT_EQ(0, shell("ln -sf /dev/pts/77 " PORT));
	ASSERT_EQ(0, bind(notices, (struct sockaddr *)&address, sizeof(address)));
	setenv("NOTIFY_SOCKET", SOCKET, 1);
	child = lcdctl_start("matrix-orbital " PORT);
	EXPECT_TRUE(eventually(recv(notices, notice, sizeof(notice), MSG_DONTWAIT) > 0, 5000));
	EXPECT_STREQ("READY=1", notice);
	EXPECT_STREQ("660 44", shell_output("stat -L -c '%%a %%g' " PORT));
	EXPECT_STREQ(PORT " is a Matrix Orbital display of 24x2, on lcd0", lcdctl_says());
	EXPECT_HOLDS("File exists", lcdctl(1, "matrix-orbital " PORT));
	EXPECT_EQ(0, terminate(child));
	EXPECT_NE(0, unlink(PORT));

	child = lcdctl_start("matrix-orbital " PORT);
	lcdctl_says();
	ASSERT_EQ(0, overlay_remove(file_number(SIM_DIR "/overlay_newest")));
	SEND("gone");
	EXPECT_EQ(1, wait_for_exit(child, 1000));
	EXPECT_HOLDS("may have gone", file_text(LCDCTL_LOG));
	EXPECT_NE(0, unlink(PORT));
}

TEST_F(orbital, takes_every_type_of_model)
{
	struct text_glass glass;
	pid_t child;
	int port;

	ASSERT_LE(0, ks_start(&(struct ks_model){ .columns = 16, .backlight = true }));
	child = lcdctl_start("matrix-orbital " PORT);
	lcdctl_says();

	/* Outputs with and without a number, and arguments that look like other things. */
	SEND("old\376V\fa\376W\6b\376P\376c\376\300\1\f\376\301\1\3767d\376V\376Y\3");
	EXPECT_STREQ("abcd", text_glass(KS));
	EXPECT_EQ(1, model_state(KS, "backlight"));

	SEND("\376X\376F\376G\12\1past the edge\376G\1\3row 3\376G\1\2\033c\n1\260");

	/* One client may take its time over a command. */
	port = open(PORT, O_WRONLY | O_NOCTTY | O_CLOEXEC);
	dprintf(port, "\376G");
	sleep_ms(300);
	SEND("\3\1\376J");
	close(port);
	EXPECT_STREQ("         past th\n c 1°", text_glass(KS));
	text_glass_read(KS, &glass);
	EXPECT_EQ(0, glass.backlight);
	EXPECT_TRUE(glass.cursor_on && glass.cursor_column == 2 && glass.cursor_row == 0);

	/* All eight glyphs have been defined, but one that is not shown can still be lent. */
	for (char glyph = 0; glyph < 8; glyph++) {
		char definition[11] = { 0xfe, 'N', glyph, 0x11 };

		ASSERT_LT(0, file_write(PORT, definition, sizeof(definition)));
	}
	SEND("\376X\0\1\2\3\4\5\6\351");
	EXPECT_STREQ("₀₁₂₃₄₅₆₇", text_glass(KS));
	text_glass_read(KS, &glass);
	EXPECT_EQ(0x11, glass.dots[0][6][0]);
	EXPECT_NE(0x11, glass.dots[0][7][0]);
	EXPECT_EQ(0, terminate(child));
}

TEST_F(orbital, forgets_the_command_in_which_a_client_died)
{
	static const char *const last_words[] = { "\376", "\376G\1", "\376N\1\37\37", "\376P" };
	pid_t child;

	ASSERT_LE(0, ks_start(&(struct ks_model){}));
	child = lcdctl_start("matrix-orbital " PORT);
	lcdctl_says();
	for (size_t i = 0; i < ARRAY_SIZE(last_words); i++) {
		ASSERT_EQ(0, file_puts(PORT, format("\376X%zu%s", i, last_words[i])));
		ASSERT_TRUE(text_glass_shows(KS, format("%zu", i), 2000));
		ASSERT_EQ(0, file_puts(PORT, "next"));
		EXPECT_TRUE(text_glass_shows(KS, format("%zunext", i), 2000));
	}

	/* The next client has come before lcdctl could look. */
	kill(child, SIGSTOP);
	ASSERT_EQ(0, file_puts(PORT, "\376N\1\37") ?: file_puts(PORT, "\376Xquick"));
	kill(child, SIGCONT);
	EXPECT_TRUE(text_glass_shows(KS, "quick", 2000));
	EXPECT_EQ(0, terminate(child));
}

TEST_F(orbital, reads_other_code_pages)
{
	static const char *const pages[][4] = {
		{ "ISO-8859-5", "\272\330\335\336\377", "Кино█", "џ of ISO-8859-5" },
		{ "ISO-8859-3", "I\272\271k a\347\271k", "Işık açık", "ŝ of ISO-8859-3" },
		{ "ISO-8859-9", "a\347\375k\205!", "açık !", "ş of ISO-8859-9 shows as a" },
		{ "CP1251", "\212\340\230!", "Ља !", "я of CP1251 shows as a block" },
	};

	ASSERT_LE(0, ks_start(&(struct ks_model){}));
	EXPECT_HOLDS("no encoding 'latin99'", lcdctl(1, "matrix-orbital --from latin99 " PORT));
	EXPECT_HOLDS("several bytes", lcdctl(1, "matrix-orbital --from UTF-8 " PORT));
	for (size_t i = 0; i < ARRAY_SIZE(pages); i++) {
		pid_t child = lcdctl_start(format("matrix-orbital --from %s " PORT, pages[i][0]));

		ASSERT_TRUE(eventually(file_exists(PORT), 5000));
		EXPECT_HOLDS(pages[i][3], file_text(LCDCTL_LOG));
		ASSERT_EQ(0, file_puts(PORT, pages[i][1]));
		EXPECT_TRUE(eventually(strstr(shell_output("cat " KS_NODE), pages[i][2]), 2000));
		EXPECT_EQ(0, terminate(child));
	}
}

TEST_HARNESS_MAIN
