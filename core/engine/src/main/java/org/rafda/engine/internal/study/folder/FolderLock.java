package org.rafda.engine.internal.study.folder;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.rafda.api.InvalidInputException;

/** Keeps other runs out of a folder. The operating system frees it however this process ends. */
final class FolderLock implements Closeable {
  private final FileChannel channel;

  /**
   * Takes the lock.
   *
   * @throws InvalidInputException if another run has it
   */
  FolderLock(Path folder, Consumer<String> warnings) throws IOException {
    channel =
        FileChannel.open(
            folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (isTaken(folder, warnings)) {
      channel.close();
      throw new InvalidInputException(
          "another run is using the folder "
              + folder
              + "; wait for it, or choose another with --out");
    }
  }

  private boolean isTaken(Path folder, Consumer<String> warnings) {
    try {
      return channel.tryLock() == null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return true;
    } catch (IOException noLocksOnThisFileSystem) {
      warnings.accept(folder + " cannot be locked; see that no other run uses it");
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
