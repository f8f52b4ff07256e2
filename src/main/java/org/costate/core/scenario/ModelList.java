package org.costate.core.scenario;

import java.util.List;
import java.util.ServiceLoader;

/** The service through which the core finds the models without naming any. */
public interface ModelList {
  /** The first is the default. */
  List<Model> models();

  /** Uses Costate's own class loader, since that of a thread on a cluster may not see the jar. */
  static List<Model> load() {
    return ServiceLoader.load(ModelList.class, ModelList.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "Costate's META-INF/services is missing from the class path."))
        .models();
  }
}
