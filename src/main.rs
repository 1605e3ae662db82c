fn main() -> std::process::ExitCode {
    sayso::main()
}
