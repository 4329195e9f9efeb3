package com.sun.crypto.provider;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.security.Key;
import java.security.MessageDigest;
import java.security.ProviderException;
import java.security.spec.AlgorithmParameterSpec;

/**
 * A key that signs many messages has its two padded blocks hashed once, as RFC 2104 suggests in section 4. They are half
 * of the blocks of a short message.
 */
@Patch(HmacCore.class)
final class HmacCorePatch {
    @Shadow private MessageDigest md;
    @Shadow private byte[] k_ipad;
    @Shadow private byte[] k_opad;
    @Shadow private boolean first;

    /** Digests that have taken the padded key. They never change, so clones of this object may share them. */
    private MessageDigest inner;
    private MessageDigest outer;
    private int signed;

    @Original("engineInit")
    private native void setKey(Key key, AlgorithmParameterSpec parameters);

    @Original("engineUpdate")
    private native void add(byte[] bytes, int offset, int length);

    @Original("engineDoFinal")
    private native byte[] finishFromKey();

    @Replace
    protected void engineInit(Key key, AlgorithmParameterSpec parameters) {
        setKey(key, parameters);
        inner = outer = null;
        signed = 0;
    }

    @Replace
    protected void engineUpdate(byte[] bytes, int offset, int length) {
        if (inner != null) begin();
        add(bytes, offset, length);
    }

    @Replace
    protected byte[] engineDoFinal() {
        if (inner == null) {
            byte[] code = finishFromKey();
            if (++signed == 2) hashKey();
            return code;
        }
        begin();
        first = true;
        return copyOf(outer).digest(md.digest());
    }

    private void begin() {
        if (first) md = copyOf(inner);
        first = false;
    }

    private void hashKey() {
        try {
            outer = (MessageDigest) md.clone();
        } catch (CloneNotSupportedException otherProvider) {
            return;
        }
        inner = copyOf(outer);
        inner.update(k_ipad);
        outer.update(k_opad);
    }

    private static MessageDigest copyOf(MessageDigest digest) {
        try {
            return (MessageDigest) digest.clone();
        } catch (CloneNotSupportedException e) {
            throw new ProviderException(e);
        }
    }
}
