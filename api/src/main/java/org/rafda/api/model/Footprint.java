package org.rafda.api.model;

/**
 * The memory that a piece of work needs.
 *
 * @param bytes the most that is held at once
 * @param settings the settings to lower if that is too much, as the user would write them
 */
public record Footprint(long bytes, String settings) {}
