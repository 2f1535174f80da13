package org.rafda.api.run;

import org.rafda.api.Checked;

/** Executes a study's independent trials. YAML key: {@code runner}. */
public interface Runner extends Checked {}
