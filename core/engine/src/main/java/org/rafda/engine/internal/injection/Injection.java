package org.rafda.engine.internal.injection;

import com.google.inject.AbstractModule;
import com.google.inject.ConfigurationException;
import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.TypeLiteral;
import com.google.inject.spi.Message;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.rafda.api.system.DynamicalSystem;

/** What one component's constructor may ask for, and the injector that supplies it. */
final class Injection extends AbstractModule {
  static {
    // Generated classes buy nothing for objects built once, and newer JVMs warn of them.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
  }

  private final Map<Class<?>, Supplier<?>> offers = new LinkedHashMap<>();
  private final Map<Class<?>, Object> supplied = new HashMap<>();
  private final Supplier<Optional<DynamicalSystem>> system;

  Injection(Supplier<Optional<DynamicalSystem>> system) {
    this.system = system;
  }

  /** Offers a value, made only if it is asked for. The first offer of a type stands. */
  void offer(Class<?> type, Supplier<?> value) {
    offers.putIfAbsent(type, value);
  }

  /** Returns an instance; or else nothing, once Guice's first complaint is handed on. */
  <T> Optional<T> create(Class<T> implementation, Consumer<Message> failure) {
    try {
      return Optional.of(Guice.createInjector(this).getInstance(implementation));
    } catch (ProvisionException e) {
      failure.accept(e.getErrorMessages().iterator().next());
    } catch (ConfigurationException e) {
      failure.accept(e.getErrorMessages().iterator().next());
    }
    return Optional.empty();
  }

  /** Returns the value of a type, if the constructor asked for it. */
  <T> Optional<T> supplied(Class<T> type) {
    return Optional.ofNullable(supplied.get(type)).map(type::cast);
  }

  @Override
  protected void configure() {
    binder().disableCircularProxies();
    offers.forEach(this::provide);
    Provider<Optional<DynamicalSystem>> provider = system::get;
    bind(Key.get(new TypeLiteral<Optional<DynamicalSystem>>() {})).toProvider(provider);
  }

  private <T> void provide(Class<T> type, Supplier<?> value) {
    Provider<T> provider = () -> type.cast(supplied.computeIfAbsent(type, it -> value.get()));
    bind(type).toProvider(provider);
  }
}
