import java.nio.charset.Charset;

/**
 * Prints data from Java's charsets, for the tests that compare our code pages with Java's.
 *
 * <ul>
 *   <li>With no arguments, prints one line for each single-byte charset: its name and its aliases.
 *   <li>With a charset name, prints the code point that each of the 256 bytes decodes to.
 *   <li>With a charset name and code points, prints the byte that each code point encodes to.
 * </ul>
 *
 * <p>All numbers are decimal.
 */
public class Dump {
  public static void main(String[] args) throws Exception {
    for (Charset charset : Charset.availableCharsets().values()) {
      if (args.length == 0 && charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1) {
        System.out.println(charset.name() + " " + String.join(" ", charset.aliases()));
      }
    }
    for (int b = 0; b < 256 && args.length == 1; b++) {
      System.out.println(new String(new byte[] {(byte) b}, args[0]).codePointAt(0));
    }
    for (int at = 1; at < args.length; at++) {
      System.out.println(Character.toString(Integer.parseInt(args[at])).getBytes(args[0])[0] & 0xff);
    }
  }
}
