package com.example.rafda;

import org.rafda.api.filter.Filter;
import org.rafda.testkit.FilterContract;

class EakfTest extends FilterContract {
  @Override
  protected Filter filter() {
    return new Eakf();
  }
}
