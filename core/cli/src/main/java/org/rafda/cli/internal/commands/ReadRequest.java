package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import org.rafda.api.report.Findings;
import org.rafda.engine.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Prints the rows of a file as a saved model reads them, for Python to plot. It is no command. */
@Command(name = "read")
public final class ReadRequest implements Runnable {
  @Parameters(index = "0")
  Path modelFile = Path.of("");

  @Parameters(index = "1")
  Path dataFile = Path.of("");

  @Mixin DataOptions data = new DataOptions();
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    // The forecast has already warned of whatever the file holds.
    Model model =
        common.rafda(new Console(common)).withFindings(Findings.ignored()).load(modelFile);
    model.open(List.of(dataFile), data.options()).table().print(common.out());
  }
}
