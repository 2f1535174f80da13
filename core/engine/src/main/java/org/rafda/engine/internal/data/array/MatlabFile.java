package org.rafda.engine.internal.data.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.npy.NpyArray;
import org.rafda.engine.internal.words.Words;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Reads the real matrices, and the structs of them, in a MATLAB file of version 5 to 7. */
public final class MatlabFile {
  private final Notes notes;
  private final List<Variable> variables = new ArrayList<>();
  private long values;

  private MatlabFile(Notes notes) {
    this.notes = notes;
  }

  /** Reads a {@code .mat} file. */
  public static DataTable read(byte[] bytes, ReadOptions options, Notes notes) {
    MatlabFile file = new MatlabFile(notes);
    try (Source source = Sources.wrap(bytes)) {
      MatFile contents =
          Mat5.newReader(source)
              .setBufferAllocator(new BoundedHeap(notes))
              .disableSubsystemProcessing()
              .readMat();
      for (MatFile.Entry entry : contents.getEntries()) {
        file.gather(entry.getName(), entry.getValue());
      }
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      // The library trusts the sizes and the nesting that a file declares.
      throw notes.error("the MATLAB file is truncated or corrupt. Save it again with -v7.");
    }
    return new ArrayTable(options, notes).of(file.variables);
  }

  private void gather(String name, Array array) {
    if (array instanceof Matrix matrix && !matrix.isComplex()) {
      variables.add(new Variable(name, convert(matrix)));
    } else if (array instanceof Struct struct && struct.getNumElements() == 1) {
      for (String field : struct.getFieldNames()) {
        gather(name + "." + field, struct.get(field));
      }
    } else {
      String kind = array instanceof Matrix ? "complex" : array.getType().toString();
      notes.warn(
          "variable "
              + Words.quote(name)
              + " ("
              + kind
              + ") is left out: only real matrices, and structs of them, are read. Convert a table with table2array.");
    }
  }

  private NpyArray convert(Matrix matrix) {
    values += matrix.getNumElements();
    Limits.checkTable(values, 1, notes);
    double[] columnMajor = new double[matrix.getNumElements()];
    for (int i = 0; i < columnMajor.length; i++) {
      columnMajor[i] = matrix.getDouble(i);
    }
    return NpyArray.ofColumnMajor(matrix.getDimensions(), columnMajor);
  }

  /** Stops a small compressed file from unpacking beyond the limit. */
  private static final class BoundedHeap implements BufferAllocator {
    private final Notes notes;
    private long allocated;

    BoundedHeap(Notes notes) {
      this.notes = notes;
    }

    @Override
    public ByteBuffer allocate(int bytes) {
      allocated += bytes;
      if (allocated > Limits.BYTES) {
        throw Limits.tooManyBytes(notes);
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
      // The collector frees heap buffers.
    }
  }
}
