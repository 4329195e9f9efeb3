package java.net;

import dalvik.annotation.patch.Add;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** The host lists the addresses of the interfaces that are up, and tells little else about them. */
@Patch(NetworkInterface.class)
final class NetworkInterfacePatch {
    private static final int NAME = 0;
    private static final int ADDRESS = 1;
    private static final int PREFIX_LENGTH = 2;
    private static final int MAC = 3;
    private static final int LOOPBACK = 4;

    @Shadow private String name;
    @Shadow private String displayName;
    @Shadow private int index;
    @Shadow private InetAddress[] addrs;
    @Shadow private InterfaceAddress[] bindings;
    @Shadow private NetworkInterface[] childs;
    private String mac;
    private boolean loopback;

    @Add
    private NetworkInterfacePatch(String[] row, int index) {
        name = displayName = row[NAME];
        mac = row[MAC];
        loopback = Boolean.parseBoolean(row[LOOPBACK]);
        this.index = index;
        addrs = new InetAddress[0];
        bindings = new InterfaceAddress[0];
        childs = new NetworkInterface[0];
    }

    private static native String[][] hostAddresses();

    private void addAddress(InetAddress address, int prefixLength) {
        int count = addrs.length;
        addrs = Arrays.copyOf(addrs, count + 1);
        bindings = Arrays.copyOf(bindings, count + 1);
        addrs[count] = address;
        bindings[count] = (InterfaceAddress) (Object) new InterfaceAddressPatch(address, prefixLength);
    }

    @Replace
    private static NetworkInterface[] getAll() throws UnknownHostException {
        Map<String, NetworkInterfacePatch> byName = new LinkedHashMap<>();
        for (String[] row : hostAddresses()) {
            byName.putIfAbsent(row[NAME], new NetworkInterfacePatch(row, byName.size() + 1));
            byName.get(row[NAME]).addAddress(InetAddress.getByName(row[ADDRESS]), Integer.parseInt(row[PREFIX_LENGTH]));
        }
        return byName.values().toArray(new NetworkInterface[0]);
    }

    @Replace
    private static NetworkInterface getByName0(String name) throws UnknownHostException {
        for (NetworkInterface each : getAll()) {
            if (each.getName().equals(name)) {
                return each;
            }
        }
        return null;
    }

    @Replace
    private static NetworkInterface getByIndex0(int index) throws UnknownHostException {
        NetworkInterface[] all = getAll();
        return index >= 1 && index <= all.length ? all[index - 1] : null;
    }

    @Replace
    private static NetworkInterface getByInetAddress0(InetAddress address) throws UnknownHostException {
        for (NetworkInterface each : getAll()) {
            if (Arrays.asList(((NetworkInterfacePatch) (Object) each).addrs).contains(address)) {
                return each;
            }
        }
        return null;
    }

    @Replace
    private static boolean boundInetAddress0(InetAddress address) throws UnknownHostException {
        return getByInetAddress0(address) != null;
    }

    @Replace
    public boolean isUp() {
        return true;
    }

    @Replace
    public boolean isLoopback() {
        return loopback;
    }

    @Replace
    public boolean isPointToPoint() {
        return false;
    }

    @Replace
    public boolean supportsMulticast() {
        return !loopback;
    }

    @Replace
    public byte[] getHardwareAddress() {
        return loopback || mac == null ? null : HexFormat.ofDelimiter(":").parseHex(mac);
    }

    /** The host does not tell. */
    @Replace
    public int getMTU() {
        return -1;
    }
}
