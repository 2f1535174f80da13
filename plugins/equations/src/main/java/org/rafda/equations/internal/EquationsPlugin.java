package org.rafda.equations.internal;

import java.util.List;
import java.util.stream.Stream;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;
import org.rafda.equations.internal.model.EquationModel;
import org.rafda.equations.internal.model.EquationsForm;
import org.rafda.equations.internal.systems.EquationSystem;
import org.rafda.equations.internal.systems.GinzburgLandau;
import org.rafda.equations.internal.systems.KnownSystem;

/** Typed and named systems, and models of typed equations. */
public final class EquationsPlugin implements Plugin {
  @Override
  public String name() {
    return "standard";
  }

  @Override
  public List<Component> components() {
    List<Component> general =
        List.of(
            Kind.SYSTEM.component(
                "equations", "A flow or a map that you type", EquationSystem.class),
            Kind.SYSTEM.component(
                "ginzburg-landau",
                "Reaction and diffusion of two fields in a plane: the complex Ginzburg-Landau equation",
                GinzburgLandau.class),
            Kind.MODEL.component(
                "equations",
                "Your own equations, with unknown constants, hidden variables and learned terms",
                EquationsForm.class));
    Stream<Component> known = Stream.of(KnownSystem.values()).map(KnownSystem::component);
    return Stream.concat(general.stream(), known).toList();
  }

  @Override
  public List<Format> formats() {
    return List.of(EquationModel.FORMAT, EquationModel.SECOND_FORMAT);
  }
}
