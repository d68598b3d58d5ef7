// Writes a program in the two formats that every mixed-integer solver reads: free MPS, and CPLEX LP.
#pragma once

#include <cmath>
#include <cstddef>
#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "spih/detail/export/program.hpp"

namespace spih::detail {

/// MPS lists the matrix by column, with markers around the whole-numbered columns.
inline void write_mps_columns(std::ostream& out, const Program& program) {
    struct Entry {
        const Program::Row* row;
        double factor;
    };
    std::vector<std::vector<Entry>> entries(program.columns.size());
    for (const Program::Row& row : program.rows) {
        for (const Program::Term& term : row.terms) entries[term.column].push_back({&row, term.factor});
    }
    const auto write = [&](bool binary) {
        for (std::size_t id = 0; id < entries.size(); ++id) {
            const Program::Column& column = program.columns[id];
            if (column.binary != binary) continue;
            if (column.cost != 0 || entries[id].empty()) {
                out << ' ' << column.name << " cost " << exact_text(column.cost) << '\n';
            }
            for (const auto& [row, factor] : entries[id]) {
                out << ' ' << column.name << ' ' << row->name << ' ' << exact_text(factor) << '\n';
            }
        }
    };
    out << "COLUMNS\n begin 'MARKER' 'INTORG'\n";
    write(true);
    out << " end 'MARKER' 'INTEND'\n";
    write(false);
}

inline void write_program_as_mps(std::ostream& out, const Program& program) {
    for (const std::string& comment : program.comments) out << "* " << comment << '\n';
    out << "NAME spih FREE\nROWS\n N cost\n";
    for (const Program::Row& row : program.rows) {
        out << (row.sense == Program::Sense::equal ? " E " : " L ") << row.name << '\n';
    }
    write_mps_columns(out, program);
    out << "RHS\n";
    for (const Program::Row& row : program.rows) {
        if (row.limit != 0) out << " limits " << row.name << ' ' << exact_text(row.limit) << '\n';
    }
    out << "BOUNDS\n";
    for (const Program::Column& column : program.columns) out << " UP ranges " << column.name << " 1\n";
    out << "ENDATA\n";
}

/// Four terms to a line, since some readers take no more than 255 characters.
inline void write_lp_sum(std::ostream& out, const Program& program, std::span<const Program::Term> terms) {
    for (std::size_t i = 0; i < terms.size(); ++i) {
        const auto& [column, factor] = terms[i];
        out << (i > 0 && i % 4 == 0 ? "\n  " : " ") << (factor < 0 ? "- " : "+ ");
        if (std::abs(factor) != 1) out << exact_text(std::abs(factor)) << ' ';
        out << program.columns[column].name;
    }
}

inline void write_program_as_lp(std::ostream& out, const Program& program) {
    for (const std::string& comment : program.comments) out << "\\ " << comment << '\n';
    std::vector<Program::Term> costs;
    for (std::size_t id = 0; id < program.columns.size(); ++id) {
        if (program.columns[id].binary || program.columns[id].cost != 0)
            costs.push_back({id, program.columns[id].cost});
    }
    if (costs.empty()) costs.push_back({0, 0});  // An objective must have a term.
    out << "Minimize\n cost:";
    write_lp_sum(out, program, costs);
    out << "\nSubject To\n";
    for (const Program::Row& row : program.rows) {
        out << ' ' << row.name << ':';
        write_lp_sum(out, program, row.terms);
        out << (row.sense == Program::Sense::equal ? " = " : " <= ") << exact_text(row.limit) << '\n';
    }
    out << "Bounds\n";
    for (const Program::Column& column : program.columns) {
        if (!column.binary) out << ' ' << column.name << " <= 1\n";
    }
    out << "Binary\n";
    for (const Program::Column& column : program.columns) {
        if (column.binary) out << ' ' << column.name << '\n';
    }
    out << "End\n";
}

}  // namespace spih::detail
