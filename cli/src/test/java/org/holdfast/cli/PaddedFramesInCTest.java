package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holdfast.cli.Run.holdfast;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The C functions that take bytes check lengths of their own, which the self-test never pads. */
class PaddedFramesInCTest {
  private static final String PROGRAM =
      """
      #include <assert.h>
      #include <string.h>
      #include "it.h"

      int main(void) {
        static it_controller c;
        static it_receiver r;
        static uint8_t frame[1500];
        const size_t sizes[] = {32, 46, 48, 64, sizeof frame};
        const uint8_t fillers[] = {0x00, 0x55, 0xAA, 0xCC, 0xFF};
        const double x[] = {6, -2};
        for (int i = 0; i < 5; i++) {
          it_decision decision;
          it_packet plain;
          it_init(&c);
          it_receiver_init(&r);
          it_sender_step(&c, x, &decision);
          memset(frame, fillers[i], sizeof frame);
          size_t length = it_sender_write(&c, frame);
          assert(it_receiver_receive(&r, frame, length - 1) == IT_DAMAGED);
          assert(it_sender_receive(&c, frame, sizes[i]) == IT_FOREIGN);
          assert(it_receiver_receive(&r, frame, sizes[i]) == IT_ACCEPTED);
          length = it_receiver_write(&r, frame);
          assert(it_sender_receive(&c, frame, length - 1) == IT_DAMAGED);
          assert(it_sender_receive(&c, frame, sizes[i]) == IT_ACCEPTED);
          it_packet_write(&decision.packet, frame);
          assert(!it_packet_read(&plain, frame, IT_PACKET_BYTES - 1));
          assert(it_packet_read(&plain, frame, sizes[i]));
          assert(plain.values[0] == decision.packet.values[0]);
        }
        return 0;
      }
      """;

  @Test
  void paddingIsIgnoredAndAShortFrameIsRefused(@TempDir Path directory) throws Exception {
    assumeTrue(Programs.works("gcc", "--version"));
    Path design = Run.ROOT.resolve("testdata/golden/lossy-link.json");
    Run generated = holdfast("generate", design, "-o", directory, "--name", "it", "--max-nodes", 2);
    assertThat(generated.status()).as(generated.err()).isZero();
    Files.writeString(directory.resolve("frames.c"), PROGRAM);
    ProcessBuilder command = Programs.command("sh", "-ec", "gcc *.c -lm -o frames; ./frames");
    Run run = Programs.finish(Programs.start(command.directory(directory.toFile())));
    assertThat(run.status()).as(run.err()).isZero();
  }
}
