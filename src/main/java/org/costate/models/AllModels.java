package org.costate.models;

import java.util.List;
import org.costate.core.experiment.SolvableModel;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.ModelList;
import org.costate.declared.DeclaredModel;
import org.costate.papers.ContactsModel;
import org.costate.papers.SirModel;
import org.costate.papers.SisModel;

/** The one place that names the models. {@code META-INF/services} makes it known to the core. */
public final class AllModels implements ModelList {
  private static final List<SolvableModel> ALL =
      List.of(new SisModel(), new SirModel(), new ContactsModel(), new DeclaredModel());

  @Override
  public List<Model> models() {
    return List.copyOf(ALL);
  }
}
