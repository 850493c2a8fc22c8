"""A Dask cluster of two worker processes that listens on loopback only."""
import logging
import os

import psutil
from distributed import Client, Nanny, Scheduler, SpecCluster

from harness import PATIENCE_SECONDS

LOOPBACK = "127.0.0.1"
# Even without a dashboard each node serves HTTP, and a LocalCluster's workers do so on any address.
PRIVATE = {"host": LOOPBACK, "dashboard": False, "dashboard_address": f"{LOOPBACK}:0"}


def start_cluster(test):
    """Returns the client. Both end with the test, which is a CommandTest."""
    worker = {"cls": Nanny, "options": {**PRIVATE, "nthreads": 1, "silence_logs": logging.CRITICAL,
                                        "local_directory": str(test.folder)}}
    cluster = SpecCluster(scheduler={"cls": Scheduler, "options": {**PRIVATE, "port": 0}},
                          workers={0: worker, 1: worker}, silence_logs=logging.CRITICAL)
    test.addCleanup(cluster.close)
    client = Client(cluster)
    test.addCleanup(client.close)
    client.wait_for_workers(2, PATIENCE_SECONDS)
    processes = {os.getpid(), *client.run(os.getpid).values()}
    test.assertEqual(len(processes), 3)
    test.assertEqual({link.laddr.ip for pid in processes
                      for link in psutil.Process(pid).connections()}, {LOOPBACK})
    return client
