/** A plugin to copy: one system, one feature map, one filter and one metric. */
@NullMarked
package com.example.rafda;

import org.jspecify.annotations.NullMarked;
