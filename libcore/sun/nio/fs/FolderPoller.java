package sun.nio.fs;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;
import static java.nio.file.StandardWatchEventKinds.OVERFLOW;

import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;

/** A watch service that lists each folder again and again, since the host tells of no changes. */
final class FolderPoller extends AbstractWatchService {
    private static final long INTERVAL_MILLIS = 200;

    private final Map<Path, Key> keys = new ConcurrentHashMap<>();
    private final Timer timer = new Timer("FileSystemWatchService", true);

    FolderPoller() {
        timer.schedule(new TimerTask() {
            @Override
            public void run() {
                keys.values().forEach(Key::compare);
            }
        }, INTERVAL_MILLIS, INTERVAL_MILLIS);
    }

    @Override
    synchronized WatchKey register(Path folder, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers)
            throws IOException {
        Set<WatchEvent.Kind<?>> kinds = new HashSet<>(List.of(events));
        kinds.remove(OVERFLOW);
        if (!Set.of(ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY).containsAll(kinds)) {
            throw new UnsupportedOperationException(kinds.toString());
        }
        if (kinds.isEmpty()) {
            throw new IllegalArgumentException("No events to register");
        }
        if (!isOpen()) {
            throw new ClosedWatchServiceException();
        }
        Path real = folder.toRealPath();
        Key key = keys.containsKey(real) ? keys.get(real) : new Key(folder, real);
        key.kinds = kinds;
        keys.put(real, key);
        return key;
    }

    @Override
    void implClose() {
        timer.cancel();
        keys.clear();
    }

    /** For each name in a folder, a value that changes when its file does. */
    private static Map<Path, Object> list(Path folder) throws IOException {
        Map<Path, Object> versions = new HashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                try {
                    var facts = Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                    versions.put(file.getFileName(), List.of(facts.lastModifiedTime(), facts.size()));
                } catch (NoSuchFileException gone) {
                    // It was deleted since the folder was read.
                }
            }
        }
        return versions;
    }

    private final class Key extends AbstractWatchKey {
        private final Path real;
        private Map<Path, Object> versions;
        volatile Set<WatchEvent.Kind<?>> kinds;

        Key(Path folder, Path real) throws IOException {
            super(folder, FolderPoller.this);
            this.real = real;
            versions = list(folder);
        }

        void compare() {
            Map<Path, Object> before = versions;
            try {
                versions = list(real);
            } catch (IOException | DirectoryIteratorException lost) {
                cancel();
                signal();
                return;
            }
            versions.forEach((name, version) -> {
                Object old = before.remove(name);
                if (!version.equals(old)) {
                    report(old == null ? ENTRY_CREATE : ENTRY_MODIFY, name);
                }
            });
            before.keySet().forEach(name -> report(ENTRY_DELETE, name));
        }

        private void report(WatchEvent.Kind<Path> kind, Path name) {
            if (kinds.contains(kind)) {
                signalEvent(kind, name);
            }
        }

        @Override
        public boolean isValid() {
            return keys.get(real) == this;
        }

        @Override
        public void cancel() {
            keys.remove(real, this);
        }
    }
}
