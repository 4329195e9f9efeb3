package com.sun.crypto.provider;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;

/** Gives AES the whole blocks of a run at once, for CTR and GCM. */
@Patch(CounterMode.class)
abstract class CounterModePatch extends FeedbackCipher {
    @Shadow byte[] counter;
    @Shadow private int used;

    CounterModePatch() {
        super(null);
    }

    @Original("implCrypt")
    private native int cryptEach(byte[] input, int from, int length, byte[] output, int to);

    @Replace
    private int implCrypt(byte[] input, int from, int length, byte[] output, int to) {
        if (!(embeddedCipher instanceof AESCrypt aes)) return cryptEach(input, from, length, output, to);
        int head = Math.min(length, 16 - used);
        int whole = length - head & -16;
        cryptEach(input, from, head, output, to);
        aes.count(counter, input, from + head, whole, output, to + head);
        cryptEach(input, from + head + whole, length - head - whole, output, to + head + whole);
        return length;
    }
}
