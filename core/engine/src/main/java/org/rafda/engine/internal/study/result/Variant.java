package org.rafda.engine.internal.study.result;

import java.util.List;

/**
 * One method at one point of the sweep.
 *
 * @param method the method's name
 * @param swept the value of each swept path, as in the result files; empty with no sweep
 */
public record Variant(String method, List<String> swept) {}
