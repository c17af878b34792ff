package org.nelsonsim.internal.state;

/** Watches the parts of a run, so that it can be taken up where it stopped. */
public interface Journal {
    /** Keeps nothing. */
    Journal NONE = new Journal() {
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
