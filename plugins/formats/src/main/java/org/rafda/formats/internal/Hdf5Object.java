package org.rafda.formats.internal;

import static io.jhdf.Constants.UNDEFINED_ADDRESS;
import static io.jhdf.Utils.createSubBuffer;
import static io.jhdf.Utils.readBytesAsUnsignedInt;
import static io.jhdf.Utils.readBytesAsUnsignedLong;

import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.btree.record.BTreeRecord;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.Message;
import io.jhdf.object.message.ObjectHeaderContinuationMessage;
import io.jhdf.object.message.SharedMessage;
import io.jhdf.object.message.SymbolTableMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A group, a dataset or a named type, as the messages of its header. The library parses a message
 * only when it is asked for. Its own nodes parse all of a group's at once, so that one which it
 * does not know would lose the whole group. Sections are those of the HDF5 File Format
 * Specification, version 3.
 */
final class Hdf5Object {
  private static final int SHARED = 2;
  private static final int SOFT_LINK = 2;
  private static final int CHECKSUM = 4;

  private final HdfBackingStorage file;

  /** The bodies of the messages of each type. */
  private final Map<Integer, List<ByteBuffer>> bodies = new HashMap<>();

  /** Reads a header of either version (section IV.A.1). */
  Hdf5Object(HdfBackingStorage file, long address) {
    this.file = file;
    ByteBuffer header = from(address);
    if (header.get(0) == 1) {
      readMessages(createSubBuffer(header.position(16), header.getInt(8)), 8);
    } else {
      int flags = header.get(5);
      header.position(6 + ((flags & 32) == 0 ? 0 : 16) + ((flags & 16) == 0 ? 0 : 4));
      ByteBuffer messages =
          createSubBuffer(header, readBytesAsUnsignedInt(header, 1 << (flags & 3)));
      ChecksumUtils.validateChecksum(file.map(address, header.position() + (long) CHECKSUM));
      readMessages(messages, (flags & 4) == 0 ? 4 : 6);
    }
  }

  /** Before each body come its type, size and flags: 8 bytes in version 1, and 4 or 6 after it. */
  private void readMessages(ByteBuffer block, int prefix) {
    while (block.remaining() >= prefix) {
      ByteBuffer head = createSubBuffer(block, prefix);
      int type = readBytesAsUnsignedInt(head, prefix == 8 ? 2 : 1);
      ByteBuffer body = createSubBuffer(block, readBytesAsUnsignedInt(head, 2));
      if (type == ObjectHeaderContinuationMessage.MESSAGE_TYPE) {
        var next = (ObjectHeaderContinuationMessage) parse(type, body);
        ByteBuffer more = file.map(next.getOffset(), next.getLength());
        if (prefix < 8) {
          ChecksumUtils.validateChecksum(more);
          more.position(4).limit(next.getLength() - CHECKSUM);
        }
        readMessages(more, prefix);
      } else if ((head.get() & SHARED) != 0) {
        long owner = new SharedMessage(body, file.getSuperblock()).getObjectHeaderAddress();
        bodies(type).addAll(new Hdf5Object(file, owner).bodies(type));
      } else {
        bodies(type).add(body);
      }
    }
  }

  boolean has(int type) {
    return !bodies(type).isEmpty();
  }

  /** The first message of a type, as the library's class for that type; or null. */
  @Nullable Message message(int type) {
    return has(type) ? parse(type, bodies(type).get(0)) : null;
  }

  /** The address of each member of a group. Soft links lead to these anyway, or out of the file. */
  Map<String, Long> members() {
    Map<String, Long> members = new LinkedHashMap<>();
    if (message(SymbolTableMessage.MESSAGE_TYPE) instanceof SymbolTableMessage table) {
      ByteBuffer names = new LocalHeap(file, table.getLocalHeapAddress()).getDataBuffer();
      for (long node :
          BTreeV1.createGroupBTree(file, table.getBTreeAddress()).getChildAddresses()) {
        for (SymbolTableEntry entry :
            new GroupSymbolTableNode(file, node).getSymbolTableEntries()) {
          if (entry.getCacheType() != SOFT_LINK) {
            members.put(name(names, entry.getLinkNameOffset()), entry.getObjectHeaderAddress());
          }
        }
      }
    }
    List<ByteBuffer> links = new ArrayList<>(bodies(LinkMessage.MESSAGE_TYPE));
    if (message(LinkInfoMessage.MESSAGE_TYPE) instanceof LinkInfoMessage info) {
      addAll(info.getFractalHeapAddress(), info.getBTreeNameIndexAddress(), links);
    }
    for (ByteBuffer body : links) {
      var link = (LinkMessage) parse(LinkMessage.MESSAGE_TYPE, body);
      if (link.getLinkType() == LinkMessage.LinkType.HARD) {
        members.put(link.getLinkName(), link.getHardLinkAddress());
      }
    }
    return members;
  }

  /** The attributes by name. */
  Map<String, AttributeMessage> attributes() {
    List<ByteBuffer> all = new ArrayList<>(bodies(AttributeMessage.MESSAGE_TYPE));
    if (message(AttributeInfoMessage.MESSAGE_TYPE) instanceof AttributeInfoMessage info) {
      addAll(info.getFractalHeapAddress(), info.getAttributeNameBTreeAddress(), all);
    }
    Map<String, AttributeMessage> attributes = new HashMap<>();
    for (ByteBuffer body : all) {
      try {
        var attribute = (AttributeMessage) parse(AttributeMessage.MESSAGE_TYPE, body);
        attributes.put(attribute.getName(), attribute);
      } catch (RuntimeException unknownType) {
        // It is neither numbers nor text, so no convention gives it a meaning.
      }
    }
    return attributes;
  }

  /**
   * Adds the objects that an index lists in a fractal heap (section III.G), which the library
   * cannot read if it has unused blocks. Objects of over 4 KiB lie outside the heap, and are passed
   * over: they are notes, and lists of the datasets that use an axis.
   */
  private void addAll(long heap, long index, List<ByteBuffer> objects) {
    if (heap == UNDEFINED_ADDRESS) {
      return;
    }
    int addresses = file.getSizeOfOffsets();
    ByteBuffer header = from(heap).position(14 + 10 * file.getSizeOfLengths() + 2 * addresses);
    int width = header.getShort();
    long smallest = readBytesAsUnsignedLong(header, file.getSizeOfLengths());
    long largestDirect = readBytesAsUnsignedLong(header, file.getSizeOfLengths());
    int offsets = (header.getShort() + 7) / 8;
    long root = readBytesAsUnsignedLong(header.position(header.position() + 2), addresses);
    boolean hasRows = header.getShort() > 0;
    ChecksumUtils.validateChecksum(file.map(heap, header.position() + (long) CHECKSUM));
    for (BTreeRecord entry : new BTreeV2<>(file, index).getRecords()) {
      ByteBuffer id =
          entry instanceof LinkNameForIndexedGroupRecord link
              ? link.getId()
              : ((AttributeNameForIndexedAttributesRecord) entry).getHeapId();
      if (id.get() == 0) {
        long block = root;
        long offset = readBytesAsUnsignedLong(id, offsets);
        for (boolean indirect = hasRows; indirect; ) {
          // The first two rows have blocks of the smallest size, and each later row doubles it.
          int row = Long.SIZE - Long.numberOfLeadingZeros(offset / (width * smallest));
          long size = smallest << Math.max(0, row - 1);
          long child = (long) row * width + offset / size % width;
          block =
              readBytesAsUnsignedLong(
                  from(block + 5 + offsets + (1 + child) * addresses), addresses);
          offset %= size;
          indirect = size > largestDirect;
        }
        objects.add(file.map(block + offset, readBytesAsUnsignedInt(id, id.remaining())));
      }
    }
  }

  private List<ByteBuffer> bodies(int type) {
    return bodies.computeIfAbsent(type, unused -> new ArrayList<>());
  }

  private Message parse(int type, ByteBuffer body) {
    ByteBuffer whole = ByteBuffer.allocate(4 + body.remaining()).order(ByteOrder.LITTLE_ENDIAN);
    whole.put((byte) type).putShort((short) body.remaining()).put((byte) 0).put(body.duplicate());
    if (type == DataLayoutMessage.MESSAGE_TYPE && whole.get(4) == 5) {
      // HDF5 2.0's layout only widens the sizes of chunks, whose width their index gives anyway.
      whole.put(4, (byte) 4);
    }
    return Message.readObjectHeaderV2Message(whole.rewind(), file, false);
  }

  private ByteBuffer from(long address) {
    return file.map(address, file.size() - file.getUserBlockSize() - address);
  }

  private static String name(ByteBuffer names, int start) {
    int end = start;
    while (names.get(end) != 0) {
      end++;
    }
    return StandardCharsets.UTF_8.decode(names.slice(start, end - start)).toString();
  }
}
