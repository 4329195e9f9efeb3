package sun.nio.fs;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import java.nio.file.WatchService;
import java.util.List;

/** The host tells of no changes to files and has no table of mounts. */
@Patch(LinuxFileSystem.class)
final class LinuxFileSystemPatch {
    @Replace
    public WatchService newWatchService() {
        return new FolderPoller();
    }

    @Replace
    List<UnixMountEntry> getMountEntries(String table) {
        return List.of((UnixMountEntry) (Object) new UnixMountEntryPatch("/"));
    }
}
