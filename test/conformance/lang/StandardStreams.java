package lang;

// flags: -Dsun.stderr.encoding=US-ASCII
// dalvik-only: HotSpot 17 takes its default encoding from the locale
// stderr: caf?
public class StandardStreams {
    public static void main(String[] args) throws Exception {
        System.out.println("caf\u00e9 \u4e16 \ud83d\ude00 \ude00"); // expect: café 世 😀 ?
        System.out.write('a');
        System.out.print(new char[] {'b'});
        System.out.write(new byte[] {'x', 'c'}, 1, 1);
        System.out.println(); // expect: abc
        for (char half : "\ud83d\ude00".toCharArray()) System.out.print(half);
        System.out.println(); // expect: 😀
        System.out.println(System.in.read()); // expect: -1
        System.err.println("caf\u00e9");
        System.err.close();
        System.err.println("lost");
        System.out.println(System.err.checkError()); // expect: true
    }
}
