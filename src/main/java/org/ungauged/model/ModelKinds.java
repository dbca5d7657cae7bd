package org.ungauged.model;

import java.util.List;
import java.util.Optional;

/** A registry of kinds. Its order is that in which a site report applies them, so each may use what those before it estimate. */
public record ModelKinds(List<ModelKind<?>> all) {
    public ModelKinds {
        all = List.copyOf(all);
        if (all.stream().map(ModelKind::id).distinct().count() != all.size()) {
            throw new IllegalArgumentException("Two kinds of model have one id");
        }
    }

    public Optional<ModelKind<?>> find(String id) {
        return all.stream().filter(kind -> kind.id().equals(id)).findFirst();
    }

    /** The same kinds, with this one in the place of the one of its id. */
    public ModelKinds with(ModelKind<?> kind) {
        return new ModelKinds(all.stream()
                .<ModelKind<?>>map(old -> old.id().equals(kind.id()) ? kind : old)
                .toList());
    }
}
