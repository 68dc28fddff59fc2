package org.poissonkit.io.internal;

import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;

/**
 * Opens a file of which several machines write different bytes at once.
 *
 * <p>Linux's NFS client widens a write to the whole page that it has cached, and so puts stale
 * bytes over those of another machine. It does not while it holds a lock on any part of the file,
 * or if the file is open for synchronous writes: see {@code nfs_can_extend_write} in the kernel's
 * {@code fs/nfs/write.c}. The lock costs one message to the server, whereas synchronous writes each
 * wait for the disk.
 */
final class SharedFile {
  private SharedFile() {}

  /**
   * A channel that writes no more than it is given. A process loses its locks when it closes any
   * channel to the file, so it must open no other meanwhile.
   *
   * @param ownByte the position of a byte that no other writer names
   */
  static FileChannel open(Path path, long ownByte) throws IOException {
    FileChannel channel = FileChannel.open(path, READ, WRITE);
    if (locks(channel, ownByte)) {
      return channel;
    }
    channel.close();
    return FileChannel.open(path, READ, WRITE, DSYNC);
  }

  private static boolean locks(FileChannel channel, long position) {
    try {
      return channel.tryLock(position, 1, false) != null;
    } catch (IOException | OverlappingFileLockException e) {
      // NFS without its lock service refuses, and so does Lustre if mounted with "noflock".
      return false;
    }
  }
}
