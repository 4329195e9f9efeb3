package java.net;

import dalvik.annotation.patch.Add;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Shadow;

@Patch(InterfaceAddress.class)
final class InterfaceAddressPatch {
    @Shadow private InetAddress address;
    @Shadow private Inet4Address broadcast;
    @Shadow private short maskLength;

    @Add
    InterfaceAddressPatch(InetAddress address, int prefixLength) {
        this.address = address;
        maskLength = (short) prefixLength;
        if (address instanceof Inet4Address && !address.isLoopbackAddress()) {
            broadcast = new Inet4Address(null, address.holder().getAddress() | (int) (0xffffffffL >>> prefixLength));
        }
    }
}
