/**
 * JUnit tests of what the engine takes for granted in a component. Extend the contract of its kind
 * and return the component; every test is seeded and takes a moment.
 */
@NullMarked
package org.rafda.testkit;

import org.jspecify.annotations.NullMarked;
