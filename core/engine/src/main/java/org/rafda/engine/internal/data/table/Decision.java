package org.rafda.engine.internal.data.table;

/** What the reader settled about a file, in words, and the option that overrides it. */
public record Decision(ReadOption option, String outcome) {}
