package org.nelsonsim.internal.state;

/** Work in progress that a checkpoint can hold. What it exchanges is a stored format, so a change needs a migration. */
@FunctionalInterface
public interface Stored {
    void exchange(Archive archive);
}
