package java.time.zone;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.io.DataInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import sun.util.calendar.Tzdb;

/** Takes the index from Tzdb, and a region's rules only when it is asked for. */
@Patch(TzdbZoneRulesProvider.class)
final class TzdbZoneRulesProviderPatch {
    @Shadow private List<String> regionIds;
    @Shadow private String versionId;
    @Shadow private Map<String, Object> regionToRules;

    @Original("provideRules")
    private native ZoneRules findOrParse(String zoneId, boolean forCaching);

    @Replace
    private void load(DataInputStream unread) {
        versionId = Tzdb.version();
        regionIds = Arrays.asList(Tzdb.regions());
    }

    @Replace
    protected ZoneRules provideRules(String zoneId, boolean forCaching) {
        byte[] rules = regionToRules.containsKey(zoneId) ? null : Tzdb.rules(zoneId);
        if (rules != null) {
            regionToRules.putIfAbsent(zoneId, rules);
        }
        return findOrParse(zoneId, forCaching);
    }
}
