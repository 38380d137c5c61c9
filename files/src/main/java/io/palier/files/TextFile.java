package io.palier.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The one place where users' text files are decoded: UTF-8 or UTF-16, with or without a byte-order
 * mark, else what an XML declaration names, else Windows-1252. Lines end in {@code \n} and accents
 * are composed, however they were saved.
 */
public final class TextFile {
  /** The largest file that is read whole. */
  public static final int MAX_BYTES = 64 << 20;

  /** The most elements of an XML file, and values of a YAML file, that are kept in memory. */
  public static final int MAX_ITEMS = 1_000_000;

  private static final int MAX_LINES = 2_000_000;
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final String DOS_END_OF_FILE = "\u001A";
  private static final int SNIFFED_BYTES = 512;
  private static final Pattern XML_ENCODING =
      Pattern.compile("(?i)\\s*<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"'](?!utf)([a-z][\\w.-]*)[\"']");

  private TextFile() {}

  public static String read(Path file) {
    return withinLimit(decode(readBytes(file)), file);
  }

  /** The text of this file, unless it has too many lines. */
  public static String withinLimit(String text, Path file) {
    int lines = 0;
    for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      if (++lines > MAX_LINES) {
        throw new InputException(
            "cannot read " + file + ": it has more than " + MAX_LINES + " lines");
      }
    }
    return text;
  }

  public static byte[] readBytes(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new InputException(
            "cannot read " + file + ": it is larger than " + (MAX_BYTES >> 20) + " MB");
      }
      return bytes;
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  public static String decode(byte[] bytes) {
    Charset charset = charsetOf(bytes);
    boolean wide = charset.equals(UTF_16LE) || charset.equals(UTF_16BE);
    String text = wide || isUtf8(bytes) ? new String(bytes, charset) : legacy(bytes);
    if (text.startsWith(BYTE_ORDER_MARK)) {
      text = text.substring(1);
    }
    if (text.endsWith(DOS_END_OF_FILE)) {
      text = text.substring(0, text.length() - 1);
    }
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** XML names its own encoding. */
  private static String legacy(byte[] bytes) {
    Matcher declared =
        XML_ENCODING.matcher(
            new String(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES), WINDOWS_1252));
    return declared.lookingAt() && Charset.isSupported(declared.group(1))
        ? new String(bytes, Charset.forName(declared.group(1)))
        : lineByLine(bytes);
  }

  /** The encoding of these bytes. The first two are enough to tell UTF-16 from the others. */
  public static Charset charsetOf(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE) || mostlyZero(bytes, 1)) {
      return UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF) || mostlyZero(bytes, 0)) {
      return UTF_16BE;
    }
    boolean markedUtf8 = startsWith(bytes, 0xEF, 0xBB);
    return markedUtf8 || isUtf8(bytes) ? UTF_8 : WINDOWS_1252;
  }

  /** A line added by an older editor must not garble the accents of all the others. */
  private static String lineByLine(byte[] bytes) {
    StringBuilder text = new StringBuilder(bytes.length);
    int start = 0;
    for (int end = 1; end <= bytes.length; end++) {
      if (end == bytes.length || bytes[end - 1] == '\n' || bytes[end - 1] == '\r') {
        byte[] line = Arrays.copyOfRange(bytes, start, end);
        boolean utf8 = startsWith(line, 0xEF, 0xBB) || isUtf8(line);
        text.append(new String(line, utf8 ? UTF_8 : WINDOWS_1252));
        start = end;
      }
    }
    return text.toString();
  }

  private static boolean startsWith(byte[] bytes, int first, int second) {
    return bytes.length >= 2 && bytes[0] == (byte) first && bytes[1] == (byte) second;
  }

  /** Latin text in UTF-16 has a zero in every other byte. */
  private static boolean mostlyZero(byte[] bytes, int offset) {
    int pairs = Math.min(bytes.length, SNIFFED_BYTES) / 2;
    int zeros = 0;
    for (int pair = 0; pair < pairs; pair++) {
      if (bytes[2 * pair + offset] == 0) {
        zeros++;
      }
    }
    return 2 * zeros > pairs;
  }

  private static boolean isUtf8(byte[] bytes) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException notUtf8) {
      return false;
    }
  }
}
