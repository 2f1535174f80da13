/**
 * The language of typed equations. {@link org.rafda.statespace.expression.EquationReader} turns
 * text into checked trees, which can be differentiated, printed and compiled. The package knows no
 * system, model or learner.
 */
@NullMarked
package org.rafda.statespace.expression;

import org.jspecify.annotations.NullMarked;
