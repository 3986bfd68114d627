"""Jupyter's other clients, and a class of thirty on one server. `npm run test:clients` runs it."""

import json
import os
import secrets
import socket
import subprocess
import sys
import tempfile
import threading
import time
import unittest
import urllib.request
import uuid
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
import pexpect
import websocket

ROOT = Path(__file__).resolve().parents[2]
CLASS_SIZE = 30


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        own = {name: folder.name for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")}
        self.env = {**os.environ, **own}

    def python(self, *args):
        done = subprocess.run([sys.executable, *args], cwd=self.folder, env=self.env, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done

    def write_notebook(self, parameters, *sources):
        cells = [nbformat.v4.new_code_cell(source) for source in (parameters, *sources)]
        cells[0].metadata.tags = ["parameters"]
        kernelspec = {"name": "objc", "display_name": "Objective-C", "language": "objective-c"}
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernelspec}), self.folder / "in.ipynb")


class Clients(InFolder):
    def test_console(self):
        args = ["-m", "jupyter_console", "--kernel", "objc", "--simple-prompt"]
        console = pexpect.spawn(sys.executable, args, env=self.env, encoding="utf-8")
        self.addCleanup(console.close)
        for line, answer in [("int n = 6; n * 7", "42"), ('printf("%d!\\n", n); for (;;) {}', "6!")]:
            console.expect(r"In \[\d+\]")
            console.sendline(line)
            console.expect(answer)
        console.sendintr()
        console.expect("KeyboardInterrupt: the cell was interrupted")
        console.sendline("n * 111")
        console.expect("666")

    def test_nbconvert(self):
        self.write_notebook("@interface Dog : NSObject @end @implementation Dog @end", "%metaclasses Dog", "1234 * 2")
        # nbconvert chooses its highlighter before it executes, from what the kernel said when the notebook was saved.
        self.python("-m", "nbconvert", "--execute", "--inplace", "in.ipynb")
        self.python("-m", "nbconvert", "--to", "html", "in.ipynb")
        html = (self.folder / "in.html").read_text(encoding="utf-8")
        self.assertIn("2468", html)
        self.assertRegex(html, '<img [^>]*src="data:image/svg[+]xml')
        self.assertIn('<span class="k">@interface</span>', html)

    def test_papermill(self):
        self.write_notebook(
            'int count = 1;\ndouble rate = 0; // a share\nBOOL loud = NO;\nNSString *name = @"";\nNSDictionary *more = nil;',
            'NSLog(@"%d %g %d %@ %@", count, rate, loud, name, [more[@"k"] componentsJoinedByString:@"|"]);',
        )
        name = 'a "b" \\ é😀\t1'
        values = json.dumps({"loud": True, "name": name, "more": {"k": [1, "x", None, 2.5]}}, ensure_ascii=False)
        script = ROOT / "integrations" / "objc_papermill.py"
        done = self.python(script, "in.ipynb", "out.ipynb", "-p", "count", "3", "-p", "rate", "0.25", "-y", values)
        self.assertNotIn("unknown parameter", done.stderr)
        [output] = nbformat.read(self.folder / "out.ipynb", 4).cells[-1].outputs
        self.assertEqual(output.text, f"3 0.25 1 {name} 1|x|<null>|2.5\n")


class Classroom(InFolder):
    def start_server(self):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.token = secrets.token_hex()
        options = ["--ip=127.0.0.1", f"--port={self.port}", "--ServerApp.port_retries=0", "--allow-root", "--no-browser"]
        self.server = subprocess.Popen(
            [sys.executable, "-m", "jupyter_server", *options],
            cwd=self.folder,
            env={**self.env, "JUPYTER_TOKEN": self.token},
            stderr=subprocess.DEVNULL,
        )
        self.addCleanup(self.server.wait)
        self.addCleanup(self.server.terminate)
        for _ in range(300):
            try:
                return self.api("status")
            except OSError:
                time.sleep(0.1)
        self.fail("the server did not start")

    def api(self, path, body=None):
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(f"http://127.0.0.1:{self.port}/api/{path}", data)
        request.add_header("Authorization", f"token {self.token}")
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=120) as response:
            return json.loads(response.read() or "null")

    def learner(self, number, everyone):
        kernel = self.api("kernels", {"name": "objc"})["id"]
        url = f"ws://127.0.0.1:{self.port}/api/kernels/{kernel}/channels?session_id={uuid.uuid4()}"
        header = [f"Authorization: token {self.token}"]
        channel = websocket.create_connection(url, timeout=120, header=header, http_no_proxy=["127.0.0.1"])
        self.addCleanup(channel.close)

        def run(code):
            """Gives the result or the error's name. It interrupts a cell that prints."""
            header = {"msg_id": str(uuid.uuid4()), "msg_type": "execute_request", "session": kernel, "version": "5.4"}
            content = {"code": code, "stop_on_error": False}
            channel.send(json.dumps(dict(header=header, parent_header={}, metadata={}, content=content, channel="shell")))
            while True:
                message = json.loads(channel.recv())
                if message["parent_header"].get("msg_id") != header["msg_id"]:
                    continue
                if message["msg_type"] == "stream":
                    self.api(f"kernels/{kernel}/interrupt", {})
                elif message["msg_type"] == "execute_result":
                    return message["content"]["data"]["text/plain"]
                elif message["msg_type"] == "error":
                    return message["content"]["ename"]

        first = run(f"""@interface Seat : NSObject @property long number; @end @implementation Seat @end
            Seat *seat = [Seat new]; seat.number = {number}; seat.number""")
        everyone.wait()
        mishap = run(['puts("go"); for (;;) {}', "*(int *)0 = 1;", "@[][1]"][number % 3])
        last = run("""NSMutableArray *all = [NSMutableArray new];
            for (long i = 1; i <= 1000; i++) [all addObject:@(i * seat.number)];
            [all valueForKeyPath:@"@sum.self"]""")
        return first, mishap, last

    def test_thirty_kernels(self):
        self.start_server()
        started = time.monotonic()
        everyone = threading.Barrier(CLASS_SIZE, timeout=180)
        with ThreadPoolExecutor(CLASS_SIZE) as pool:
            answers = list(pool.map(lambda number: self.learner(number, everyone), range(CLASS_SIZE)))
        mishaps = ["KeyboardInterrupt", "EXC_BAD_ACCESS", "NSRangeException"]
        self.assertEqual(answers, [(f"{n}", mishaps[n % 3], f"{500500 * n}") for n in range(CLASS_SIZE)])
        rows = [line.split() for line in subprocess.check_output(["ps", "-A", "-o", "ppid=,rss="], text=True).splitlines()]
        sizes = [int(size) / 1024 for parent, size in rows if int(parent) == self.server.pid]
        self.assertGreaterEqual(len(sizes), CLASS_SIZE)
        seconds = time.monotonic() - started
        print(f"\n{CLASS_SIZE} kernels in {seconds:.1f} s: {sum(sizes):.0f} MB resident, the largest {max(sizes):.0f} MB")


if __name__ == "__main__":
    unittest.main(verbosity=2)
