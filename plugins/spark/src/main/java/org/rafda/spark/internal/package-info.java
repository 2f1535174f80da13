/**
 * The {@code spark} runner. {@link SparkRunner} and {@link SparkStudy} run on the driver; {@link
 * ShippedEngine} and {@link EngineBridge} on the executors.
 */
@NullMarked
package org.rafda.spark.internal;

import org.jspecify.annotations.NullMarked;
