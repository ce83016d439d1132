package org.holdfast.polytope.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecoderTest {
  /** Short texts mislead detectors that count letters, and long ones those that read a part. */
  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "windows-1252,false"})
  void textComesBackWhereverItsOneOddLetterStands(String charset, boolean marked)
      throws IOException {
    for (String text :
        List.of(
            "", "µ", "t [µs],x\n1,2\n", "Größe,Maß ±", "ÿ €", "À°", "1,2\n".repeat(9000) + "°")) {
      byte[] bytes = ((marked ? "\uFEFF" : "") + text).getBytes(charset);
      assertThat(Decoder.text(bytes).replace("\uFEFF", "")).isEqualTo(text);
    }
  }
}
