package org.rafda.cli.internal.commands;

import org.rafda.api.report.Findings;
import org.rafda.engine.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Prints the rows of a file as a saved model reads them, for Python to plot. It is no command. */
@Command(name = "read")
public final class ReadRequest extends Subcommand {
  @Mixin ModelArguments given = new ModelArguments();
  @Mixin DataOptions data = new DataOptions();

  @Override
  public void run() {
    // The forecast has already warned of whatever the file holds.
    Model model = rafda(new Console(this)).withFindings(Findings.ignored()).load(given.model);
    model.open(given.files, data.options()).table().print(out());
  }
}
