"""Interrupts and restarts the kernel through jupyter_client, and prints how each cell ended."""
from jupyter_client.manager import start_new_kernel

manager, client = start_new_kernel(kernel_name="objc")


def run(code, on_output=lambda: None):
    hook = lambda message: message["msg_type"] == "stream" and on_output()
    reply = client.execute_interactive(code, output_hook=hook, timeout=30)["content"]
    return reply.get("ename", reply["status"])


try:
    run("int kept = 7;")
    print(run('NSLog(@"started"); while (1) {}', manager.interrupt_kernel))
    print(run("kept"))
    manager.restart_kernel()
    client.wait_for_ready(timeout=30)
    print(run("kept"))
finally:
    client.stop_channels()
    manager.shutdown_kernel()
