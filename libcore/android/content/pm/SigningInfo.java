package android.content.pm;

public final class SigningInfo {
    private final Signature[] signers;

    public SigningInfo(Signature[] signers) { this.signers = signers; }

    public boolean hasMultipleSigners() { return signers.length > 1; }

    public boolean hasPastSigningCertificates() { return false; }

    public Signature[] getApkContentsSigners() { return signers.clone(); }

    public Signature[] getSigningCertificateHistory() { return hasMultipleSigners() ? null : signers.clone(); }
}
