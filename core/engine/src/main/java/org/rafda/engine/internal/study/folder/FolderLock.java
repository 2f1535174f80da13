package org.rafda.engine.internal.study.folder;

import com.google.common.io.Closer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.rafda.api.InvalidInputException;

/**
 * Keeps other runs out of a folder. The operating system frees it however this process ends.
 *
 * <p>On Unix, closing any channel to a file drops all of a process's locks on it. So a run first
 * claims the folder itself, with a shared lock that only Java's own table of locks enforces, and a
 * second run in this process is refused before it opens the lock file.
 */
final class FolderLock implements Closeable {
  private final Closer channels = Closer.create();

  /**
   * Takes the lock.
   *
   * @throws InvalidInputException if another run has it
   */
  FolderLock(Path folder, Consumer<String> warnings) throws IOException {
    boolean locked = false;
    try {
      claim(folder);
      locked = lock(folder, warnings);
    } catch (OverlappingFileLockException heldInThisProcess) {
      // It is refused below, like one that another process holds.
    } finally {
      if (!locked) {
        close();
      }
    }
    if (!locked) {
      throw new InvalidInputException(
          "another run is using the folder %s; wait for it, or choose another with --out"
              .formatted(folder));
    }
  }

  private void claim(Path folder) {
    try {
      var unused = channels.register(FileChannel.open(folder)).tryLock(0, Long.MAX_VALUE, true);
    } catch (IOException foldersCannotBeLocked) {
      // As on Windows, where a lock belongs to its channel anyway.
    }
  }

  private boolean lock(Path folder, Consumer<String> warnings) throws IOException {
    FileChannel channel =
        FileChannel.open(
            folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      return channels.register(channel).tryLock() != null;
    } catch (IOException noLocksOnThisFileSystem) {
      warnings.accept(folder + " cannot be locked; see that no other run uses it");
      return true;
    }
  }

  @Override
  public void close() throws IOException {
    channels.close();
  }
}
