package org.rafda.cli.internal.commands;

import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.Catalogue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "plugins", description = "List the components, or one component's settings.")
public final class PluginsCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "KIND",
      description = "A kind of component, such as filter.")
  @Nullable String kind;

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "A component of that kind, such as etkf.")
  @Nullable String name;

  @Option(names = "--schema", description = "Print the JSON Schema of study files, for an editor.")
  boolean schema;

  @Option(names = "--markdown", description = "Print every component and setting as a page.")
  boolean markdown;

  @Override
  public void run() {
    if ((schema && markdown) || ((schema || markdown) && kind != null)) {
      throw new InvalidInputException("give only one of KIND, --schema and --markdown");
    }
    Catalogue catalogue = rafda(new Console(this)).catalogue();
    if (schema || markdown) {
      out().print(schema ? catalogue.schema() : catalogue.markdown());
    } else if (kind == null) {
      catalogue.describe().forEach(out()::println);
      out().println();
      out().println("* is the default. 'rafda plugins KIND NAME' shows a component's settings.");
    } else {
      (name == null ? catalogue.describe(kind) : catalogue.describe(kind, name))
          .forEach(out()::println);
    }
  }
}
