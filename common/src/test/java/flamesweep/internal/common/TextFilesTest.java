package flamesweep.internal.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  private static final String TEXT = "name: Été “5 €”\ntarget: a.png\n";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeIsReadWithOrWithoutItsMark(Charset charset) {
    assertThat(TextFiles.decode(TEXT.getBytes(charset))).isEqualTo(TEXT);
    assertThat(TextFiles.decode(("\ufeff" + TEXT).getBytes(charset))).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void windows1252AndEveryLineEndingAreRead(String ending) {
    byte[] saved = TEXT.replace("\n", ending).getBytes(Charset.forName("windows-1252"));
    assertThat(TextFiles.decode(saved)).isEqualTo(TEXT);
  }

  @Test
  void aPictureIsNotText() {
    byte[] png = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n', 0, 0, 0, 13};
    assertThatThrownBy(() -> TextFiles.decode(png)).hasMessageContaining("not a text file");
  }

  @Test
  void utf16ThatIsCutOffIsRefused() {
    byte[] cut = Arrays.copyOf(TEXT.getBytes(StandardCharsets.UTF_16), 9);
    assertThatThrownBy(() -> TextFiles.decode(cut)).hasMessageContaining("cut off");
  }
}
