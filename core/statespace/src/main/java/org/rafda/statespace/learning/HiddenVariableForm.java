package org.rafda.statespace.learning;

import java.util.List;

/** A vector field of the features, on the columns and on variables that are never observed. */
public interface HiddenVariableForm extends StateSpaceForm {
  /** Returns the numbers of hidden variables to try, in order. */
  List<Integer> hidden();
}
