// Reads EDGES and PAIRS with read_csv, and writes the problem out plainly. Any further argument is `--directed`, or
// `NAME=HEADER`. It prints the warnings, a line each, and exits with 2 at a refusal.
#include <fstream>
#include <iostream>
#include <spih/io/read_csv.hpp>
#include <spih/io/write_csv.hpp>
#include <string>
#include <vector>

int main(int argc, char** argv) {
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    spih::CsvOptions options;
    for (std::size_t at = 2; at < arguments.size(); ++at) {
        const std::string& argument = arguments[at];
        const std::size_t equals = argument.find('=');
        if (argument == "--directed") options.directed = true;
        if (equals != std::string::npos)
            options.columns.emplace_back(argument.substr(0, equals), argument.substr(equals + 1));
    }
    try {
        const spih::NamedProblem named = spih::read_csv(arguments.at(0), arguments.at(1), options);
        std::ofstream edges("plain-edges.csv");
        std::ofstream pairs("plain-pairs.csv");
        std::ofstream nodes("plain-nodes.csv");
        spih::write_csv(edges, pairs, named, &nodes);
        for (const std::string& warning : named.warnings) std::cout << warning << '\n';
    } catch (const spih::InputError& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
