package org.nelsonsim.internal.job;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Other processes that take tasks of one job. A task may be run more than once, and always gives the same bytes. */
public interface Cluster {
    /** A part of a job, which may be sent to another machine. */
    interface Task extends Serializable {
        /** {@code shared} says where a file that was shared under some name has arrived. */
        byte[] run(WorkerContext worker, Function<String, Path> shared);
    }

    /** Gives each process one copy of the context and of the files. Call it before the first task. */
    void share(WorkerContext worker, Collection<Path> files);

    /** How many tasks can run at once, at present. */
    int slots();

    /** The list holds the task's one result. */
    Future<List<byte[]>> submit(Task task);
}
