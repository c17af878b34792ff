package org.nelsonsim.internal.state;

/** Keeps the parts of a run in its checkpoints, so that it can be resumed where it stopped. */
public interface Checkpointing {
    /** Keeps nothing. */
    Checkpointing NONE = new Checkpointing() {
        @Override
        public void follow(String name, Stored part) {}

        @Override
        public void change(Runnable work) {
            work.run();
        }
    };

    /** Stores a fresh part from now on. If an earlier process left one of this name, that is loaded into it first. */
    void follow(String name, Stored part);

    /** The only way to change a part that is followed. Nothing is stored meanwhile, so keep it under a second or two. */
    void change(Runnable work);
}
