"""The samples for jupyter_kernel_test. `npm run test:conformance` runs this."""
import unittest

import jupyter_kernel_test


class ObjectiveCKernelTests(jupyter_kernel_test.KernelTests):
    kernel_name = "objc"
    language_name = "objective-c"
    file_extension = ".m"

    code_hello_world = 'NSLog(@"hello, world");'
    code_stderr = 'fprintf(stderr, "oops\\n");'
    code_generate_error = "undeclared + 1"
    code_execute_result = [{"code": "1 + 2", "result": "3"}, {"code": "%classes", "mime": "text/html"}]
    code_display_data = [{"code": 'JupyterDisplay(@"shown");', "mime": "text/plain"}]

    complete_code_samples = ["1 + 2", "int x = 1;"]
    incomplete_code_samples = ["if (1) {", "@interface Dog : NSObject"]
    invalid_code_samples = ["int x = 1; }"]
    completion_samples = [{"text": "NSMutableDictionar", "matches": {"NSMutableDictionary"}}]
    code_inspect_sample = "NSString"

    code_history_pattern = "1 ? 2*"
    supported_history_operations = ("tail", "range", "search")


if __name__ == "__main__":
    unittest.main(verbosity=2)
