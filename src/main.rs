fn main() -> std::process::ExitCode {
    scmstar::run_command_line()
}
